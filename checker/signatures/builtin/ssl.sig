role unlisted_results: handshake/3, export_key_materials/5
