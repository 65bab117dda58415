beamty_unit_test(core beamty_core)
