foreach name : ['callback-rule', 'envelope', 'receiver']
  test(
    'tree-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: core_dep),
    env: test_env,
    protocol: 'tap',
  )
endforeach
