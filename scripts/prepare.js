import { fail, installAndBuild } from './setup.js';

// In a global install from git, npm links its temporary clone and then deletes it, and reports success.
const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global, npm_config_install_links } = process.env;
if (fromGit && npm_config_global === 'true' && npm_config_install_links !== 'true') {
  fail(
    'To install Sepscope globally from git, add --install-links: npm install --global --install-links URL',
  );
}

installAndBuild();
