beamty_unit_test(beamreader beamty_beamreader ${DEFLATE_LIBRARY})
