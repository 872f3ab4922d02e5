/* unbracket: keys=exact */
price = 'unknown'
tea = 'a variable'
price['green tea'] = 3; price['Tea'] = 4; price['tea'] = 5; price[-1] = 6
do i = 1 to 1
  say price['green tea'] price['Tea'] price['tea'] price['TEA'] price[i - 2]
end
say price['green' 'tea'] price[tea]
