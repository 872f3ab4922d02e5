/* No string is before or after nil, not even the empty one. */
limits = .directory~new~~put(5, 'set')
do text over '', ' ', 4, 5, 'z'
  do name over 'unset', 'set'
    limit = limits[name]
    say (text < limit) (text <= limit) (text \> limit) (text << limit) (text > limit) (text >= limit)
  end
end
