do i = 1 to 2
  staff.i = {'name': 'Ann', 'age': 30}
end
j = 2
staff.j['age'] = 31
say staff.1['age'] staff.2['age']
staff.j.age = 32        /* expect W008 */
staff.1.home.city = 'Oslo'   /* expect W008 */
