wrapped = ['malloc', 'calloc', 'realloc', 'free', 'gsl_rng_free']
programs += [
  {'name': 'project_allocation', 'sources': files('allocation.c'), 'wraps': wrapped},
  {'name': 'project_threads', 'sources': files('threads.c')},
]

if get_option('default_library') == 'static' or get_option('b_sanitize') != 'none'
  subdir_done()
endif

test('project_scripts', python, args: files('test_scripts.py'), env: test_env, timeout: test_timeout)

shared = get_option('default_library') == 'both' ? libvariate.get_shared_lib() : libvariate
foreach name : ['design'] + (is_variable('variate_exe') ? ['examples'] : [])
  test(
    'project_' + name,
    python,
    args: files('test_' + name + '.py'),
    env: test_env + {'VARIATE_LIBRARY': shared.full_path()},
    depends: shared,
    timeout: test_timeout,
  )
endforeach
