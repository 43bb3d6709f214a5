# A parent project, for tests/project/test_subproject.py and tests/long/subproject. They copy it,
# and put the checkout under subprojects/variate.
project('parent', 'c')

variate_dep = dependency('variate', fallback: 'variate')
executable('results', 'results.c', dependencies: variate_dep, install: true)
executable('timing', 'timing.c', dependencies: variate_dep, build_by_default: false)
