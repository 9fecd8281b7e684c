test(
  'rest-frame-meter',
  executable('test-frame-meter', 'test-frame-meter.c', '../frame-meter.c', dependencies: gio_dep),
  env: test_env,
  protocol: 'tap',
)

# The plugin with further routes, which tests load through plugin-path.
shared_module(
  'iot-rest',
  'probe-routes.c',
  name_prefix: '',
  link_whole: rest_parts,
  dependencies: rest_deps,
  gnu_symbol_visibility: 'hidden',
)
