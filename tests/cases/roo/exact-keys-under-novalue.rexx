/* unbracket: keys=exact */
signal on novalue
price = 0
price['green tea'] = 4
price['x'] = 1
x = 'other'
do i = 1 to 2
  say price['green tea'] price['x'] price['X'] price['black tea', i]
end
exit
novalue: say 'NOVALUE'
