const key = "muster-kiosk-token";

export const keptToken = () => localStorage.getItem(key) ?? undefined;
export const keepToken = (token: string) => localStorage.setItem(key, token);
export const forgetToken = () => localStorage.removeItem(key);

/** The token in a kiosk link, or in the part of it after `#`. */
export const tokenInLink = (link: string) => /#token=([^&\s]+)/.exec(link)?.[1];
