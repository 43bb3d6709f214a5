# Both come from the table of subcommands, so neither can drift from the command.
foreach row : [
  ['man_page', 'variate.1', get_option('mandir') / 'man1'],
  ['completion', 'variate', get_option('datadir') / 'bash-completion/completions'],
]
  manual_files += custom_target(
    row[0],
    output: row[1],
    command: executable(
      'make_' + row[0],
      row[0] + '.c',
      dependencies: variate_cli_dep,
      kwargs: app_program,
    ),
    capture: true,
    install: true,
    install_dir: row[2],
  )
endforeach
