web_page_dep = declare_dependency()
web_page = get_option('web-page').require(
  import('fs').is_file(get_option('dygraphs') / 'dygraph.min.js'),
  error_message: 'install libjs-dygraphs, or name its folder with -Ddygraphs',
)
if not web_page.allowed()
  subdir_done()
endif

web_resources = import('gnome').compile_resources(
  'web-resources',
  'web.gresource.xml',
  source_dir: ['page', get_option('dygraphs')],
  c_name: 'web',
)
web_page_dep = declare_dependency(
  sources: [files('route.c'), web_resources],
  include_directories: '.',
  compile_args: '-DHAVE_WEB_PAGE',
)
