export const TAG = '@deprecated';
