/* Each round makes a new value, though the name is the same. */
people = 'nobody'
do i = 1 to 3
  person = 'person' i
  person['age'] = 20 + i
  people[i] = person
end
person['age'] = 99
say people[1, 'age'] people[2, 'age'] people[3, 'age'] people[4, 'age']

/* A value can hold itself. */
ring = 'ring'
ring['next'] = ring
ring['next', 'next', 'mark'] = 'here'
say ring['mark']

kept = 'kept'
call remember
say kept['who'] latest['who']
exit

remember: procedure expose kept latest
  latest = kept
  latest['who'] = 'remember'
  return
