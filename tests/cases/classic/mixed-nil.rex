box = .directory~new
box~name = 'tools'; box~tags = .array~new
box~tgas~append('red')
