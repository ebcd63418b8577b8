#!/bin/bash
# Copies standard input without secrets: the values of the variables that match `secret_variables` and not `plain_variables`,
# the lines of the files under `secret_paths`, and what has the form of a password or a key.
# shellcheck disable=SC2154
redact() {
  awk -v secret="$secret_variables" -v plain="$plain_variables" -v files=<(
    for path in "${secret_paths[@]}"; do find -L "$path" -maxdepth 1 -type f -size -64k -exec grep -Ih '' {} +; done
  ) '
  function know(text, at) {
    if (length(text) < 4) return
    # The longest come first, since one may contain another.
    for (at = ++count; at > 1 && length(known[at - 1]) < length(text); at--) known[at] = known[at - 1]
    known[at] = text
  }
  function hide(lead, value, done, from, to) {
    while (match(tolower($0), lead value)) {
      from = RSTART; to = RSTART + RLENGTH
      match(tolower(substr($0, from)), "^" lead)
      done = done substr($0, 1, from + RLENGTH - 1) "(hidden)" (value ~ /@$/ ? "@" : ""); $0 = substr($0, to)
    }
    $0 = done $0
  }
  BEGIN {
    for (name in ENVIRON) if (name ~ secret && name !~ plain) for (n = split(ENVIRON[name], lines, "\n"); n; n--) know(lines[n])
    while ((getline line < files) > 0) know(line)
  }
  /-----END .*PRIVATE KEY/ { isInKey = 0 }
  isInKey && /^[A-Za-z0-9+\/=]+$/ { $0 = "(hidden)" }
  /-----BEGIN .*PRIVATE KEY/ { isInKey = 1; sub(/KEY-----.+/, "KEY-----(hidden)") }
  {
    for (n = 1; n <= count; n++) {
      for (done = ""; at = index($0, known[n]); $0 = substr($0, at + length(known[n]))) done = done substr($0, 1, at - 1) "(hidden)"
      $0 = done $0
    }
    hide("((password|passwd|secret|token|(secret|access|api|account)[._-]?key|signature|[?&]sig)[\"\047]?(=|: ?)[\"\047]?|--(password|token) |bearer )", "[^ \"\047&;,]+")
    hide("://[^ /:@]*:", "[^ /@]+@")
    print
  }'
}
