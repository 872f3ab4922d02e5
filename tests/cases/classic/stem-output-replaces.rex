/* ADDRESS ... WITH is not on BREXX. */
plain. = 'none'
do command over 'echo a; echo b', 'echo z'
  address system command with output stem shared.
  address system command with output stem plain.
  address system command with output replace stem bare.
  say shared.~items shared.2 plain.2 bare.2
end
address system 'echo y' with output append stem plain.
address system 'sort' with input stem plain. output stem plain.
say plain.0 plain.1 plain.2
address system inner() with output stem shared.
say shared.1
exit
inner: address system 'true'; return 'echo outer'
