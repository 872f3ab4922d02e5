new (tableType, @ships)
ships.['Sea Wolf'] = 1; ships.brig = 2; ships['Ark'] = 3; ships.['while'] = 4
ships['10'] = 5; ships.[9] = 6; ships.[''] = 7; ships.['a.b'] = 8; ships['ark '] = 9
do i = 1 to sizeOf(ships); say i '<'nameOf(ships[i])'>' ships[i]; end
brig = 'ark'; two = 2
say ships.brig ships[brig] ships. [brig] ships[two] ships[two + 0.0] ships['9'] defined(ships.[two])
ships.ARK = 30; ships[1] = 70
say nameOf(ships['ark']) ships.ark ships['']
delete(@ships.brig); delete(@ships.['sea wolf']); delete(@ships[1]); drop ships.while
say sizeOf(ships) nameOf(ships[1]) nameOf(ships[5]) defined(ships.brig) defined(@ships.ark) defined(ships[6])
new(tableType, @ships.port); new(tableType, @ships.port.['dry dock'])
ships.port.['dry dock'].crane = {1, 2}
ships['port'][1]['crane'][2] += 40
say ships.port.['Dry Dock'].crane[2] defined(ships.port.none.deeper) defined(ships.ark.x)
new(tableType, @ships)
say sizeOf(ships)
delete(@ships)
say defined(ships) defined(ships.ark)
