sim_driver = static_library('sim-driver', 'driver.c', dependencies: sim_stack_dep)

foreach name : ['link', 'parameters']
  exe = executable('test-' + name, 'test-' + name + '.c', link_with: sim_driver, dependencies: sim_stack_dep)
  test('sim-' + name, exe, env: test_env, protocol: 'tap')
endforeach

exe = executable(
  'test-devices',
  'test-devices.c',
  link_with: [sim_driver, sim_devices],
  dependencies: [triwire_dep, sim_stack_dep],
)
test('sim-devices', exe, env: test_env, protocol: 'tap', timeout: 120)
