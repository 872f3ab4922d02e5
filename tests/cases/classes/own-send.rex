/* Only Object's SEND takes an Array for a name and a scope. */
say .channel~new~send(.array~of('a', 'b'))
::class channel
::method send
  return arg(1)~items 'sent'
