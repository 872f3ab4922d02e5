/* unbracket: dialect=netrexx */
seen = 'no'
seen['a'] = 'yes'
say seen['a'] seen['A']
