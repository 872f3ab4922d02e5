-- LOOP and line comments become classic Rexx.
loop 2; say 'twice'; end
loop for 1
  say 'once' -- with */ in a comment
end
n = 0
loop label outer forever
  loop i = 1 to 3
    n = n + 1
    if n = 5 then leave outer
    if i = 2 then iterate outer
  end i
end outer
loop until n < 3; n = n - 2; end
say n
