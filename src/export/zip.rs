//! A zip archive of a few deflated files. A zip crate would add more to the page than all of homework does.

const LOCAL_HEADER: u32 = 0x0403_4b50;
const DIRECTORY_HEADER: u32 = 0x0201_4b50;
const DIRECTORY_END: u32 = 0x0605_4b50;
/// The version that is needed to extract, no flags, deflate, and midnight on 1 January 1980.
const METHOD_AND_TIME: [u16; 5] = [20, 0, 8, 0, 0x21];
/// Most of a package is base64, on which a higher level only takes longer.
const COMPRESSION: u8 = 3;

fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |crc: u32| (0..8).fold(crc, |crc, _| crc >> 1 ^ (0xedb8_8320 * (crc & 1)));
    let table: Vec<u32> = (0..256).map(shifted).collect();
    !bytes.iter().fold(!0, |crc, byte| crc >> 8 ^ table[usize::from(crc as u8 ^ byte)])
}

pub fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let (mut archive, mut directory) = (Vec::new(), Vec::new());
    for (name, text) in files {
        let deflated = miniz_oxide::deflate::compress_to_vec(text.as_bytes(), COMPRESSION);
        let sizes = [crc32(text.as_bytes()), deflated.len() as u32, text.len() as u32];
        let lengths = [name.len() as u16, 0];
        let header = [
            METHOD_AND_TIME.map(u16::to_le_bytes).concat(),
            sizes.map(u32::to_le_bytes).concat(),
            lengths.map(u16::to_le_bytes).concat(),
        ]
        .concat();
        let (made_by, no_comment_or_attributes, offset) =
            (20_u16.to_le_bytes(), [0; 10], (archive.len() as u32).to_le_bytes());
        directory.extend(
            [
                &DIRECTORY_HEADER.to_le_bytes()[..],
                &made_by,
                &header,
                &no_comment_or_attributes,
                &offset,
                name.as_bytes(),
            ]
            .concat(),
        );
        archive.extend([&LOCAL_HEADER.to_le_bytes()[..], &header, name.as_bytes(), &deflated].concat());
    }
    let counts = [0, 0, files.len() as u16, files.len() as u16].map(u16::to_le_bytes).concat();
    let place = [directory.len() as u32, archive.len() as u32].map(u32::to_le_bytes).concat();
    [&archive[..], &directory, &DIRECTORY_END.to_le_bytes(), &counts, &place, &[0, 0]].concat()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_checksum_has_its_published_check_value() {
        assert_eq!(super::crc32(b"123456789"), 0xcbf4_3926);
    }
}
