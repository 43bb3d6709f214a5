workloads = files('workloads.c', 'workloads_analyses.c', 'workloads_distributions.c')
programs += [
  {
    'name': 'host_environment',
    'sources': workloads + files('environment.c', 'modes.c'),
    'every_path': true,
  },
  {'name': 'host_single_draws', 'sources': files('modes.c', 'single_draws.c')},
]

# Sanitizers put guard zones around arrays, and an unoptimised build shares no space between them.
if get_option('b_sanitize') in ['none', ''] and get_option('optimization') in ['2', '3']
  programs += {'name': 'host_stack', 'sources': workloads + files('stack.c'), 'every_path': true}
endif

host_fork = executable(
  'test_host_fork',
  'fork.c',
  c_args: test_args,
  include_directories: test_include,
  dependencies: [internals_dep, check_dep],
)
foreach claim : ['library', 'program', 'both', 'child', 'threadprivate', 'callback']
  test('host_fork_' + claim, host_fork, args: claim, timeout: test_timeout)
endforeach

if get_option('default_library') != 'static'
  test(
    'host_unload',
    executable(
      'test_host_unload',
      'unload.c',
      include_directories: public_include,
      dependencies: [gsl_dep.partial_dependency(compile_args: true), dl_dep],
    ),
    args: get_option('default_library') == 'both' ? libvariate.get_shared_lib() : libvariate,
    timeout: test_timeout,
  )
endif

# The locale is compiled here, since few machines have it installed. musl has no decimal comma.
localedef = find_program('localedef', required: false)
glibc = cc.has_header_symbol('stdlib.h', '__GLIBC__')
if glibc and localedef.found() and fs.exists('/usr/share/i18n/locales/tr_TR')
  test(
    'host_locale',
    executable('test_host_locale', workloads, 'locale.c', c_args: test_args, dependencies: support_dep),
    env: test_env + {'LOCPATH': meson.current_build_dir()},
    depends: custom_target(
      output: 'localedef.log', # Ninja could not remove the folder that it writes
      capture: true,
      command: [localedef, '-i', 'tr_TR', '-f', 'UTF-8', '@OUTDIR@/tr_TR.UTF-8'],
      build_by_default: true,
    ),
    timeout: test_timeout,
  )
endif
