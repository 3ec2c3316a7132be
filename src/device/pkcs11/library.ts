// The part of pkcs11js that is used here. It is optional, so its own types may be absent.
export type Handle = Buffer
export type Template = { type: number; value?: number | boolean | string | Buffer }[]

export interface Api {
  load(path: string): void
  C_Initialize(): void
  C_GetSlotList(tokenPresent: boolean): Handle[]
  C_GetTokenInfo(slot: Handle): { label: string; flags: number }
  C_GetMechanismList(slot: Handle): number[]
  C_OpenSession(slot: Handle, flags: number): Handle
  C_CloseSession(session: Handle): void
  C_Login(session: Handle, userType: number, pin: string): void
  C_GenerateKeyPair(
    session: Handle,
    mechanism: { mechanism: number },
    publicKey: Template,
    privateKey: Template
  ): { publicKey: Handle; privateKey: Handle }
  C_FindObjectsInit(session: Handle, template: Template): void
  C_FindObjects(session: Handle, most: number): Handle[]
  C_FindObjectsFinal(session: Handle): void
  C_DeriveKey(
    session: Handle,
    mechanism: { mechanism: number; parameter: object },
    key: Handle,
    template: Template
  ): Handle
  C_GetAttributeValue(session: Handle, object: Handle, template: Template): { value: Buffer }[]
  C_DestroyObject(session: Handle, object: Handle): void
}

type Constant =
  | `CKA_${'CLASS' | 'TOKEN' | 'PRIVATE' | 'LABEL' | 'ID' | 'KEY_TYPE' | 'VALUE' | 'VALUE_LEN'}`
  | `CKA_${'SENSITIVE' | 'EXTRACTABLE' | 'DERIVE' | 'SIGN' | 'DECRYPT' | 'UNWRAP'}`
  | `CKA_EC_${'PARAMS' | 'POINT'}`
  | `CKF_${'TOKEN_INITIALIZED' | 'SERIAL_SESSION' | 'RW_SESSION'}`
  | `CKO_${'PRIVATE_KEY' | 'SECRET_KEY'}`
  | 'CKK_GENERIC_SECRET'
  | 'CKM_ECDH1_DERIVE'
  | 'CKD_NULL'
  | 'CKU_USER'
  | 'CK_PARAMS_EC_DH'
export type Library = Record<Constant, number> & { PKCS11: new () => Api }

export async function loadLibrary(): Promise<Library> {
  const loaded: unknown = await import('pkcs11js').catch((cause: unknown) => {
    throw new Error(
      'PKCS#11 needs the optional package pkcs11js, which is not installed. ' +
        'Install a C++ compiler, make and Python, then install swyswyk again.',
      { cause }
    )
  })
  return (loaded as { default: Library }).default
}
