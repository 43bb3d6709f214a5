lapack_env = test_env
lapack_parts = []
foreach name, flags : {'rejecting': [], 'mixed': ['-DWIDE_LAPACK'], 'partial': ['-DGEMM_ONLY']}
  lapack_parts += shared_module(name, 'fake.c', c_args: test_args + flags, dependencies: openmp_dep)
  lapack_env += {'FAKE_' + name.to_upper(): lapack_parts[-1].full_path()}
endforeach

# The first host chooses the files to try. The others keep the configured ones.
lapack_hosts = {
  'host': {},
  'host_configured': {'c': ['-DCONFIGURED_NAMES']},
}
if cc.has_link_argument('-l:libopenblas64.so.0')
  wide_blas = ['-Wl,--no-as-needed', '-l:libopenblas64.so.0']
  lapack_hosts += {'host_wide': {'c': ['-DCONFIGURED_NAMES'], 'link': wide_blas}}
endif
foreach name, flags : lapack_hosts
  lapack_parts += executable(
    name,
    files('host.c', 'jobs.c'),
    c_args: test_args + flags.get('c', []),
    link_args: flags.get('link', []),
    dependencies: internals_dep,
  )
  lapack_env += {name.to_upper(): lapack_parts[-1].full_path()}
endforeach

test(
  'lapack',
  python,
  args: files('test_lapack.py'),
  env: lapack_env,
  depends: lapack_parts,
  timeout: test_timeout,
)
