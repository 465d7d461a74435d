// Our own tricky files. Chromium is their reference, and the fuzz test mutates them.
import { page } from './helpers'

const PIXELS = 'width="400" height="400"'
const square = '<rect x="5" y="10" width="30" height="20"/>'

/** Every shape in these is an element that a script can measure. */
export const MEASURABLE = {
  commands:
    page(`<path d="m10 10 10 0h10v10H50V40l5-5c5 0 9 5 9 9s5 9 9 0S80 20 90 30q5 9 0 20t-9 9T60 70z l0 30 9 9Z
    M5 80 s9 9 18 0 t9 9 Q40 70 50 90 S60 99 70 90 M05.5.5 1e1,2E+1"/>`),
  arcs: page(`<path d="M20 20a12 6 30 0 0 15 5a12 6 30 0 1 15 5a12 6 -70 1 0 9 5a12 6 400 1 1 9 5"/>
    <path d="M10 60A1 2 20 0 1 40 70a9 9 0 0120 5a-9 7 0 1,0-5.5.5A0 5 0 0 0 90 90a5 5 0 1 1 0 0"/>`),
  shapes: page(
    `<rect x="5" y="5" width="30" height="20" rx="4" ry="70"/><rect x="50%" y="1cm" width="20%" height="12pt" ry="3"/>
    <circle cx="30" cy="70" r="10%"/><ellipse cx="70" cy="70" rx="1em" ry="5" font-size="12"/><ellipse cx="9" cy="50" ry="6"/>
    <line x1="1" y2="0.5in" x2="1pc"/><polyline points="40,40 50 45,60-2"/><polygon points="80 80 95 80 90 99"/>
    <circle r="1" style="r: 7px; cx: 80px; cy: 20px"/><path d="M0 0h1" style="d: path('M3 90h20')"/>`,
    'width="4in" height="6in" viewBox="0 0 100 150"',
  ),
  transforms:
    page(`<g transform="translate(50,20) rotate(30 5 5),scale(1.5 -.7)"><g transform=" skewX(20)skewY (-10)">
    <circle r="9" transform="matrix(1 .2 .3 1 4 -30)"/><path d="M0 0a9 4 25 1 1 5 5" transform="translate(9)"/></g></g>`),
  styledTransforms: page(
    `<style>.t { transform: translate(10%, 2mm) rotate(.1turn) scaleX(120%) }</style>
    <g class="t" transform="scale(9)">${square}</g><g transform="rotate(70)" transform-origin="center">${square}</g>
    <g style="transform: skew(10deg, .1rad); transform-origin: bottom right">${square}</g>
    <g transform="scale(2)" style="transform: none">${square}</g>
    <ellipse cx="60" cy="30" rx="20" ry="5" style="transform: rotate(50deg); transform-box: fill-box; transform-origin: 25% top"/>`,
    'width="100mm" height="100mm" viewBox="-20 -10 120 120"',
  ),
  viewports: page(
    ['none', 'xMinYMax', 'xMidYMid slice', 'xMaxYMin meet', 'xMaxYMax slice']
      .map(
        (
          fit,
          i,
        ) => `<svg x="${70 * i}" y="10%" width="60" height="40%" viewBox="-5 3 50 40" preserveAspectRatio="${fit}">
      <circle cx="50%" cy="50%" r="20%"/></svg>`,
      )
      .join('') + `<svg y="300" transform="rotate(-9)">${square}</svg>`,
    PIXELS,
  ),
  letterbox: page(square, 'width="10cm" height="2in" viewBox="-30,-5,80,80"'),
  hidden:
    page(`<style><![CDATA[ /* a } b */ .a, g > .b { display: none } #c.a { display: inline } g rect.d { visibility: hidden }
      .e { display: none !important } ]]></style>
    <circle class="x a" r="5"/><circle id="c" class="a" r="6"/><circle class="b" r="7"/><circle class="e" style="display:inline" r="8"/>
    <g><circle class="b" r="9"/><a><circle class="b" r="10"/><rect class="d" width="50" height="50"/></a></g>
    <g visibility="hidden"><circle r="20"/><circle r="25" visibility="visible"/></g><g display="none"><circle r="30" display="inline"/></g>
    <switch><circle r="35" requiredExtensions="urn:x"/><circle r="38" systemLanguage="xx"/><circle r="40"/><circle r="45"/></switch>
    <defs><circle r="60"/></defs><clipPath><circle r="65"/></clipPath><marker><circle r="70"/></marker>`),
  illustrator: `<?xml version="1.0" encoding="iso-8859-1"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
  <!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!ENTITY ns_ai "urn:example:editor">
  <!ENTITY st0 "fill:none;stroke:#E30613;font-family:'A';"> <!ENTITY hole "<s:circle cx='40' cy='40' r='9' style='stroke:blue'/>">
]>
<s:svg xmlns:s="&ns_svg;" xmlns:i="&ns_ai;" x="0px" y="0px" width="200px" height="100px" viewBox="0 0 200 100">
<s:switch><s:foreignObject requiredExtensions="&ns_ai;" width="1" height="1"><i:ref/></s:foreignObject>
<s:g id="Größe" i:extraneous="self"><s:path style='&st0;' d="M10,10c20-5,40,5,60,0v50.5H10V10z"/>&hole;</s:g></s:switch><i:pgf>AAAA</i:pgf></s:svg>`,
}

/** No script sees into a `use`, so these are compared as pictures of 400 by 400 pixels. */
export const PICTURED = {
  uses: page(
    `<defs><path id="p" d="M0 0h40l-10 30z" transform="rotate(10)"/>
    <g id="g" transform="scale(1.2)"><use href="#p"/><use xlink:href="#p" x="50"/></g></defs>
    <use href="#g" x="20" y="30" transform="skewX(15)"/><use href="#g" y="50%" transform="rotate(-9) scale(1.5)"/><use href="#none"/>`,
    PIXELS,
  ),
  symbols: page(
    `<symbol id="s" viewBox="-10 -10 20 20"><circle r="40%"/></symbol><symbol id="t" x="30" y="9">${square}</symbol>
    <symbol id="u" viewBox="0 0 40 40" width="90" height="60" preserveAspectRatio="none">${square}</symbol>
    <defs><svg id="v" x="20" width="40" height="40" viewBox="0 0 40 40">${square}</svg></defs>
    <use href="#s" x="10" width="100" height="60"/><use href="#s" x="99" y="99" transform="scale(.3)"/><use href="#t" y="200"/>
    <use href="#u" x="200" height="120"/><use href="#v" x="200" y="200" width="120" height="150"/>`,
    PIXELS,
  ),
  rootTransform: page(square, `${PIXELS} viewBox="-30 -30 100 100" transform="translate(40 9) scale(1 -1)"`),
}

/** One plate with a hole, on a page of 100 by 50 mm, plainly and in the manner of each editor. */
export const EDITORS = {
  plain: page(
    '<g id="Cut" fill="none" stroke="red"><path d="M10 10H70C80 10 80 30 70 30H10Z"/><circle cx="20" cy="20" r="5"/></g>',
    'width="100mm" height="50mm" viewBox="0 0 100 50"',
  ),
  inkscape: `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!-- Created with Inkscape (http://www.inkscape.org/) -->

<svg
   width="100mm"
   height="50mm"
   viewBox="0 0 100 50"
   version="1.1"
   inkscape:version="1.3.2"
   xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
   xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"
   xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
   xmlns="http://www.w3.org/2000/svg"
   xmlns:svg="http://www.w3.org/2000/svg">
  <sodipodi:namedview id="namedview1" inkscape:document-units="mm"><sodipodi:guide position="0,5" /></sodipodi:namedview>
  <defs id="defs1"><inkscape:path-effect effect="fillet_chamfer" id="effect1" /></defs>
  <metadata><rdf:RDF><rdf:Description rdf:about="" /></rdf:RDF></metadata>
  <g inkscape:label="Cut" inkscape:groupmode="layer" id="layer1" transform="translate(0,-247)" style="display:inline">
    <path
       style="fill:none;stroke:#ff0000;stroke-width:0.264583px;stroke-dasharray:none;marker:none;-inkscape-stroke:none"
       d="m 10,257 h 60 c 10,0 10,20 0,20 H 10 Z"
       inkscape:original-d="m 0,0 h 1"
       sodipodi:nodetypes="ccccc" />
    <svg:circle style="fill:none;stroke:#ff0000;stroke-opacity:1" cx="20" cy="267" r="5" />
  </g>
</svg>
`,
  illustratorSaved: `<?xml version="1.0" encoding="utf-8"?>
<!-- Generator: Adobe Illustrator 24.0.0, SVG Export Plug-In . SVG Version: 6.00 Build 0)  -->
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
\t<!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/">
]>
<svg version="1.1" xmlns:i="&ns_ai;" xmlns="http://www.w3.org/2000/svg" x="0px" y="0px" width="100mm" height="50mm"
\t viewBox="0 0 200 100" style="enable-background:new 0 0 200 100;" xml:space="preserve">
<style type="text/css">
\t.st0{fill:none;stroke:#FF0000;stroke-miterlimit:10;}
</style>
<switch>
\t<foreignObject requiredExtensions="&ns_ai;" x="0" y="0" width="1" height="1"><i:aipgfRef/></foreignObject>
\t<g i:extraneous="self"><g id="Cut">
\t\t<path class="st0" d="M20,20h120c20,0,20,40,0,40
\t\t\tH20V20z"/><circle class="st0" cx="40" cy="40" r="10"/>
\t</g></g>
</switch>
<i:aipgf id="adobe_illustrator_pgf"><![CDATA[
\tAAAA
]]></i:aipgf>
</svg>
`,
  illustratorExported: `<svg xmlns="http://www.w3.org/2000/svg" width="10cm" height="5cm" viewBox="0 0 100 50"><defs><style>
.cls-1,.cls-2{fill:none;}.cls-1{stroke:red;}</style></defs><title>plate</title><g id="Cut" data-name="Cut">
<path class="cls-1" d="M10.5,10.5h60c10,0,10,20,0,20h-60Z" transform="translate(-.5 -.5)"/><circle class="cls-1" cx="20" cy="20" r="5"/></g></svg>`,
}
