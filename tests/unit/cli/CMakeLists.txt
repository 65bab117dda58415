beamty_unit_test(cli beamty_cli)
