subdir('stack')

sim_iodd_dir = meson.project_source_root() / 'data' / 'iodd'
install_subdir(sim_iodd_dir, install_dir: get_option('datadir') / 'triwire')
sim_iodds = import('gnome').compile_resources(
  'sim-iodds',
  'iodds.gresource.xml',
  source_dir: '../../data/iodd',
  c_name: 'sim_iodds',
)

# All that needs no daemon
sim_devices = static_library(
  'sim-devices',
  sim_iodds,
  'builtin.c',
  'channel.c',
  'fault.c',
  'model.c',
  'signals.c',
  'unit.c',
  'wire.c',
  dependencies: [triwire_dep, sim_stack_dep],
  gnu_symbol_visibility: 'hidden',
)

shared_module(
  'phy-sim',
  'catalog.c',
  'elements.c',
  'plugin.c',
  'raise-event.c',
  'swap.c',
  name_prefix: '',
  link_with: sim_devices,
  dependencies: [triwire_dep, sim_stack_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir,
  install_rpath: plugin_rpath,
)

if get_option('tests')
  subdir('tests')
endif
