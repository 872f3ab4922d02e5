/* These Directories are only looked in, so they need no list of keys. */
rows = .array~new
do i = 1 to 200
  row = .directory~new
  row['name'] = 'item' i
  row['tags'] = .array~of('a', .nil, i)
  rows~append(row)
end
row['name'] = .nil
say rows[7]['name'] rows[200]['name'] rows[9]['tags'][3] row['other']
