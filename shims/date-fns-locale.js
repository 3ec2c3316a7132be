// The locales that twake-i18n asks for, in place of all that date-fns has.
exports.enGB = require('date-fns/locale/en-GB')
exports.fr = require('date-fns/locale/fr')
