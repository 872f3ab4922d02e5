box = .directory~new
box~name = 'tools'; box~tags = .array~new
box~tgas~append('red')
/* not on BREXX, where the line is known only under --host brexx */
