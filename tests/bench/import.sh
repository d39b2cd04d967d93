# shellcheck shell=bash
# shellcheck disable=SC2154 # ci/bench sets support.
# ci/bench import: a national bundle, which is mostly the certificates of CAs, at two sizes.

# shellcheck source=tests/support/x509.sh
source "$support/x509.sh"

# national_bundle COUNT prints so many certificates of CAs below the root Nation.
national_bundle() {
  mkdir -p issued && : >issued/index && echo 1000 >issued/serial
  printf '%s\n' '[ca]' default_ca=own '[own]' database=issued/index serial=issued/serial new_certs_dir=issued \
    unique_subject=no default_md=sha256 default_days=365 policy=any x509_extensions=more \
    '[any]' commonName=supplied '[more]' basicConstraints=critical,CA:TRUE >issued/conf
  local n
  for ((n = 1; n <= $1; n++)); do
    openssl req -new -key Nation.pem -subj "/CN=Provider $n" -out "issued/$n.csr"
  done
  openssl ca -batch -notext -config issued/conf -cert Nation.cer -keyfile Nation.pem -infiles issued/*.csr &>/dev/null
  cat issued/*.pem
}

# import_time FILE prints the processor milliseconds of importing it into a fresh home.
import_time() {
  local TIMEFORMAT='%3U %3S'
  rm -rf importer && ediseal init --home importer --id BANK --no-token -q && x509_trust importer Nation.cer
  { time ediseal cert import "$1" --home importer >/dev/null; } 2>&1 | awk '{ print ($1 + $2) * 1000 }'
}

bench_import() {
  x509_root Nation && national_bundle 1000 >1000.pem
  awk '/BEGIN/ { n++ } n <= 100' 1000.pem >100.pem
  compare 'import 1,000 certificates against 100, processor ms' 'under 10' 'import_time 1000.pem' 'import_time 100.pem'
}
