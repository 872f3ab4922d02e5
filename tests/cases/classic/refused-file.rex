say 'the file is sought beside this one'
::requires 'library.cls'            -- expect E025
