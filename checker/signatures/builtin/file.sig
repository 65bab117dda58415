role reads_outside: consult, path_consult, script, path_script
