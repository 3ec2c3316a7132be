// So that the types check where it is not installed. See library.ts.
declare module 'pkcs11js' {}
