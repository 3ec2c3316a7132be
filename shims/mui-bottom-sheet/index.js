// The app uses dialogs on phones, so a sheet only has to show its content.
exports.BottomSheet = ({ children }) => children
