role unlisted_results: cipher_info/1, privkey_to_pubkey/2, rand_seed_alg_s/1
