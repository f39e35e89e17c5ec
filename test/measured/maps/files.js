// Writes small files of each format, from their specifications.

export const SINF = `DEVICE:T
LOT:L7
WAFER:03
FNLOC:180
ROWCT:3
COLCT:4
BCEQU:01 0A
DUTMS:mil
XDIES:200
YDIES:100
RowData:__ 01 0B __
RowData:01 0A 01 @@
RowData:__ 10 01 __
`;

export const KLARF = `FileVersion 1 2;
InspectionStationID "a; b" "" "c";
LotID "L 7";
DiePitch 4.0e+003 2.5e+003;
WaferID "W1";
InspectionTest 1;
SampleTestPlan 4
 -1 0
 0 0
 0 1
 1 0 ;
AreaPerTest 3.2e7;
DefectRecordSpec 6 DEFECTID YINDEX XINDEX DSIZE IMAGECOUNT IMAGELIST ;
DefectList
 1 0 -1 0.5 0 0
 2 0 -1 0.7 2 2
 1 0
 2 0
 3 1 0 1.5 0;
TiffFileName a.tif;
DefectList
 4 9 9 0.1 1 1 3 0;
SummarySpec 2 TESTNO NDEFECT;
SummaryList 1 4;
EndOfFile;
`;

/** One wafer of 20 dies, 13 of them good, in each of the following formats. */
export const ROWS = ['.1173.', '177111', '111171', '.7171.'];
export const DIES = ROWS.flatMap((row, y) =>
  [...row].flatMap((bin, x) => (bin === '.' ? [] : { x, y, bin: Number(bin) })),
);

export const HEADED_GRID = `Lot No.      : L7
Wafer ID     : 03
Die Size X   : 6000
Die Size Y   : 4000
Total Tested : 20
Total Pass   : 13

${ROWS.join('\n').replaceAll('.', 'S')}
`;

const HEX_ROWS = ROWS.map((row) => row.replace(/./g, (bin) => ({ '.': 'FF', 1: '00', 3: 'C3', 7: 'C7' })[bin]));
const definitions = (name) =>
  [
    ['00', 'Pass', 13],
    ['C3', 'Fail', 1],
    ['C7', 'Fail', 6],
  ]
    .map(([code, quality, count]) => `<${name} BinCode="${code}" BinQuality="${quality}" BinCount="${count}"/>`)
    .join('');

export const G85 = `<?xml version="1.0"?>
<Map xmlns="http://www.semi.org" WaferId="03">
<Device BinType="HexaDecimal" LotId="L7" DeviceSizeX="6000" DeviceSizeY="4000" NullBin="FF" Rows="4" Columns="6">
${definitions('Bin')}
<Data>${HEX_ROWS.map((row) => `<Row><![CDATA[${row}]]></Row>`).join('\n')}</Data></Device></Map>`;

export const E142 = `<MapData xmlns="urn:semi-org:xsd.E142-1.V1005.SubstrateMap">
<Layouts><Layout LayoutId="Wafer"><Dimension X="1" Y="1"/></Layout>
<Layout LayoutId="Die" DefaultUnits="mm"><Dimension X="6" Y="4"/><DeviceSize X="5.9" Y="3.9"/><StepSize X="6" Y="4"/></Layout></Layouts>
<Substrates><Substrate SubstrateId="03"><LotId>L7</LotId></Substrate></Substrates>
<SubstrateMaps><SubstrateMap SubstrateId="03" LayoutSpecifier="Wafer/Die"><Overlay>
<BinCodeMap BinType="HexaDecimal" NullBin="FF"><BinDefinitions>${definitions('BinDefinition')}</BinDefinitions>
${HEX_ROWS.map((row) => `<BinCode>${row}</BinCode>`).join('\n')}
</BinCodeMap></Overlay></SubstrateMap></SubstrateMaps></MapData>`;

export const NESTED_KLARF = `Record FileRecord "1.8" {
  Record LotRecord "L7" {
    Record WaferRecord "03" {
      List DefectList {
        Columns 4 { int32 DEFECTID, ImageList IMAGEINFO, int32 XINDEX, int32 YINDEX }
        Data 7 { ${DIES.filter(({ bin }) => bin !== 1)
          .map(({ x, y }, at) => `${at} ${at % 2 ? 'N' : 'Images 2 { "a; }.jpg" 1, "b" 2 }'} ${x} ${y};`)
          .join('\n')} }
      }
      Record TestRecord "1" {
        Field AreaPerTest 1 {4.8e14}
        List SampleTestPlanList { Columns 2 { int32 XINDEX, int32 YINDEX } Data 20 { ${DIES.map(({ x, y }) => `${x} ${y};`).join(' ')} } }
      }
      Record SummaryRecord { List TestSummaryList { Columns 2 { int32 NDEFECT, int32 NDIE } Data 1 { 7 20; } } }
    }
    Field DiePitch 2 {6000000, 4000000}
  }
}
EndOfFile;
`;

/** Makers of STDF V4 records, in one byte order. */
export function stdfWriter(littleEndian) {
  const number = (type, size) => (value) => {
    const view = new DataView(new ArrayBuffer(size));
    view[`set${type}`](0, value, littleEndian);
    return [...new Uint8Array(view.buffer)];
  };
  const [u2, i2, u4, r4] = [number('Uint16', 2), number('Int16', 2), number('Uint32', 4), number('Float32', 4)];
  const text = (value) => [value.length, ...Buffer.from(value)];
  function record(type, subtype, ...fields) {
    const body = fields.flat();
    return Buffer.from([...u2(body.length), type, subtype, ...body]);
  }
  return {
    record,
    far: (version = 4) => record(0, 10, littleEndian ? 2 : 1, version),
    mir: (lot, retest = ' ', start = 0, sublot = '', step = '') =>
      record(
        1,
        10,
        u4(0),
        u4(start),
        1,
        32,
        retest.charCodeAt(0),
        32,
        u2(65535),
        32,
        ...[lot, 'P', '', '', 'J', '', sublot, '', '', '', step].map(text),
      ),
    mrr: () => record(1, 20, u4(0)),
    hbr: (bin, verdict) => record(1, 40, 255, 0, u2(bin), u4(0), verdict.charCodeAt(0)),
    wir: (id, head = 1) => record(2, 10, head, 255, u4(0), text(id)),
    sbr: (bin, verdict) => record(1, 50, 255, 0, u2(bin), u4(0), verdict.charCodeAt(0)),
    wrr: (id, head = 1, parts = 0) => record(2, 20, head, 255, u4(0), u4(parts), Array(16).fill(0), text(id)),
    wcr: (width, height, units, wafer = 0) => record(2, 30, r4(wafer), r4(height), r4(width), units),
    prr: (x, y, bin, flags = bin === 1 ? 0 : 8, head = 1, id = '') =>
      record(5, 20, head, 0, flags, u2(1), u2(bin), u2(bin + 100), i2(x), i2(y), id ? [...u4(0), ...text(id)] : []),
    ptr: (bytes) => record(15, 10, Array(bytes).fill(5)),
  };
}

/** A wafer with a retest, a record that no map needs, and its die size at the end. */
export function sampleStdf(littleEndian = true) {
  const { far, mir, wir, ptr, prr, wrr, wcr, mrr } = stdfWriter(littleEndian);
  const parts = [prr(-300, 2, 1), ptr(300), prr(1, -2, 7), prr(2, -2, 300), prr(1, -2, 1, 2)];
  return Buffer.concat([far(), mir('L7'), wir('W1'), ...parts, wrr('W1'), wcr(0.5, 0.25, 2), mrr()]);
}
