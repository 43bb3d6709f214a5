if not get_option('chapters').disable_auto_if(meson.is_subproject()).allowed()
  subdir_done()
endif

chapter_deps = [variate_dep, plot_dep]
chapter_common = static_library(
  'chapter',
  files('common/chapter.c', 'common/functions.c', 'common/options.c', 'common/table.c'),
  dependencies: chapter_deps,
  kwargs: app_library,
)

# The first word of each line of contents.txt names a program and its source.
chapter_exes = []
foreach line : fs.read('contents.txt').strip().split('\n')
  name = line.split()[0]
  chapter_exes += executable(
    name,
    name + '.c',
    link_with: chapter_common,
    dependencies: chapter_deps,
    kwargs: app_program,
  )
endforeach
