#!/usr/bin/env bash
# Tries the README's two commands, the tarball and the git install of the last commit, with one version of npm
# on the Node that is on the PATH. Usage: scripts/try-installs.sh NPM_VERSION [--quick]
# With --quick, the tests of the embedded database stand in for the whole of `npm test`.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$folder"' EXIT

npm install --silent --prefix "$folder/npm" "npm@${1:?Name a version of npm, such as 10.}"
export PATH="$folder/npm/node_modules/.bin:$PATH"
echo "== npm $(npm --version) on Node $(node --version)"
git clone --quiet "$checkout" "$folder/orrery"
cd "$folder/orrery"

port=$(node -e 'const server = net.createServer().listen(0, "127.0.0.1", () => server.close(console.log(String(server.address().port))))')
PORT=$port ORRERY_OFFLINE=on npm start &
until curl --silent --fail --output /dev/null "http://127.0.0.1:$port/"; do
  kill -0 $!
  sleep 1
done
kill $!
wait $! || true
git diff --exit-code

if [[ ${2:-} == --quick ]]; then npx vitest run db/embedded; else npm test; fi
npm run test:package -- install.spec.ts
echo "== npm $(npm --version) on Node $(node --version): every way of installing works"
