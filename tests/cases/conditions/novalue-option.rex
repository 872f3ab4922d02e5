say known() attempt(1) attempt(2) attempt(3) own()
::options novalue syntax
::routine known
  table.1 = 'set'
  return table.1 .Box~new~~fill~content
::routine attempt
  signal on syntax
  if arg(1) = 1 then return missing
  if arg(1) = 2 then return .Box~new~content
  return .Box~new~shelf
syntax: return condition('O')~code 'at' sigl
::routine own
  signal on novalue
  return missing
novalue: return 'own trap'
::class Box
::method fill; expose content; content = 'full'
::method content; expose content; return content
::method shelf; expose shelf.; shelf.1 = 'a'; return shelf.1 shelf.2
