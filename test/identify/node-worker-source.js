// Stands for the text that webpack embeds in the service and the command.
module.exports = require('node:fs').readFileSync(`${__dirname}/../../dist/node-worker.js`, 'utf8')
