packages:
  - packages/*
# No dependency needs an install script, and the root's `prepare` is for npm's git installs, not for every `pnpm add`.
ignoreScripts: true
