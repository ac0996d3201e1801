import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

const pageOf = ({ script, styles, icon }) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>oidc-tracer: a saved login</title>
<link rel="icon" href="data:image/svg+xml;base64,${icon}">
<style>${styles}</style>
</head>
<body>
<noscript>This saved login needs JavaScript. It makes no request.</noscript>
<script type="application/json" id="trace">TRACE_JSON</script>
<script type="module">${script}</script>
</body>
</html>
`;

/** A Vite plugin. It writes one script and its styles as one page that can load nothing, with a place for a trace. */
export const singleFile = (fileName, iconPath) => ({
  name: 'single-file',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const files = Object.values(bundle);
      for (const name of Object.keys(bundle)) delete bundle[name];
      const { code } = files.find(({ type }) => type === 'chunk');
      const source = pageOf({
        // Neither may stand in an inline script. These spellings mean the same in a string and in a regular expression.
        script: code.replace(/<\/(script)/gi, '<\\/$1').replaceAll('<!--', '<!\\x2d-'),
        styles: files.find(({ fileName }) => fileName.endsWith('.css')).source,
        icon: readFileSync(iconPath, 'base64'),
      });
      this.emitFile({ type: 'asset', fileName, source });
    },
  },
});
