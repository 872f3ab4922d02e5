say .maker~new~row
::class maker
::method row
  return int[2]   /* expect E018 */
