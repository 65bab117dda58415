beamty_unit_test(types beamty_types)
