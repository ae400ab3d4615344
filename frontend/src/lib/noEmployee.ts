/** Why the viewer has no employee record. The server does not tell a missing one from one that is hidden. */
export const noEmployee =
  "That needs an employee record linked to your account, and a role that may read it, such as Member. An administrator can give you both.";
