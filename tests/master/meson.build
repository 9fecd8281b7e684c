master_rig = static_library(
  'master-rig',
  ['device.c', 'device-isdu.c', 'rig.c'],
  dependencies: core_dep,
)

foreach name : ['events', 'isdu', 'link', 'process-data', 'property', 'replay', 'storage', 'system', 'wire']
  test(
    'master-' + name,
    executable('test-' + name, 'test-' + name + '.c', link_with: master_rig, dependencies: core_dep),
    env: test_env,
    protocol: 'tap',
    timeout: 120,
  )
endforeach
