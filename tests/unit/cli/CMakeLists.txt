find_package(nlohmann_json REQUIRED)
beamty_unit_test(cli beamty_cli nlohmann_json::nlohmann_json)
