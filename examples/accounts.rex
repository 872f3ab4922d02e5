/* unbracket: dialect=oorexx target=classic */
accounts = .directory~new
accounts['ada'] = .Account~new(100)
accounts['bo'] = .Savings~new(200)

do name over 'ada', 'bo'
  accounts[name]~deposit(50)
  say name 'has' accounts[name]~balance
end

::class Account
::attribute balance get

::method init
  expose balance
  use arg balance

::method deposit
  expose balance
  use arg amount
  balance += amount

::class Savings subclass Account

::method deposit                /* with a bonus of a tenth */
  use arg amount
  self~deposit:super(amount + amount / 10)
