do line over .resources~motto
  say '<'line'>'
end
say .resources['TWO WORDS']~items .resources~items

::resource motto
It's done /* here

  and "there" */ */
::END

::resource 'two words' end 'STOP'
::END
STOP
