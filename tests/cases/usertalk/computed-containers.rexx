n = 'crew'; m = 'spare list'
new(tableType, @[n])
[n].['cook'] = 'Ines'
crew.mate = {'Ola', 'Pim'}
say [n].mate[2] crew.cook sizeOf([n]) defined([n].cook) defined([m][1])
[m] = [n].mate
[m][1] = 'Ula'
say ['Spare List'][1] crew.mate[1]
copy = [n]
delete(@[n].cook)
say sizeOf(copy) sizeOf(crew)
[n] = 'text'
[n][1] = 'n'
say crew
do i = 1 to 3000; junk = {i}; end
say [m][2]
plain.1 = 'compound'; say plain.1   /* expect W008 W008 */
