//! Adds a program to the template for Windows, as one more section at its end.
//!
//! An executable there has no symbols, so the template lists the addresses that linking needs in a section of its own.

use cranelift_object::object::pe::{self, ImageDosHeader, ImageNtHeaders64, ImageSectionHeader};
use cranelift_object::object::read::pe::{ImageNtHeaders, SectionTable};
use cranelift_object::object::{LittleEndian as LE, U32, bytes_of};
use honk_runtime::abi::{directory, template};
use rustc_hash::FxHashMap;

use super::image::Image;
use super::{LinkError, append, overwrite};
use crate::native::code::MachineCode;

const VALID: &str = "the template is a 64-bit PE executable";

pub fn link(code: &MachineCode, template: &[u8]) -> Result<Vec<u8>, LinkError> {
    let headers_offset = u64::from(ImageDosHeader::parse(template).expect(VALID).nt_headers_offset());
    let mut table_offset = headers_offset;
    let mut headers = *ImageNtHeaders64::parse(template, &mut table_offset).expect(VALID).0;
    let sections = headers.sections(template, table_offset).expect(VALID);
    let ImageNtHeaders64 { file_header, optional_header: layout, .. } = &mut headers;

    // Addresses count from wherever Windows loads the file.
    let address = layout.size_of_image.get(LE);
    let image = Image::new(code, address.into(), &addresses(template, &sections, layout.image_base.get(LE)))?;
    let file_alignment = u64::from(layout.file_alignment.get(LE));
    let mut file = Vec::with_capacity(template.len() + image.bytes.len() + 2 * file_alignment as usize);
    file.extend_from_slice(template);
    for (address, bytes) in &image.patches {
        let (offset, _) = sections.pe_file_range_at(*address as u32).expect(VALID);
        overwrite(&mut file, offset.into(), bytes);
    }
    let start = append(&mut file, &image.bytes, file_alignment) as u32;
    let end = append(&mut file, &[], file_alignment) as u32;

    let section = ImageSectionHeader {
        name: *b".program",
        virtual_size: U32::new(LE, image.bytes.len() as u32),
        virtual_address: U32::new(LE, address),
        size_of_raw_data: U32::new(LE, end - start),
        pointer_to_raw_data: U32::new(LE, start),
        characteristics: U32::new(LE, pe::IMAGE_SCN_CNT_CODE | pe::IMAGE_SCN_MEM_EXECUTE | pe::IMAGE_SCN_MEM_READ),
        ..ImageSectionHeader::default()
    };
    // The table of sections is followed by padding.
    let entry_offset = table_offset + (sections.len() * size_of_val(&section)) as u64;
    assert!(entry_offset + size_of_val(&section) as u64 <= layout.size_of_headers.get(LE).into(), "{VALID}");
    overwrite(&mut file, entry_offset, bytes_of(&section));

    file_header.number_of_sections.set(LE, sections.len() as u16 + 1);
    layout.size_of_code.set(LE, layout.size_of_code.get(LE) + end - start);
    let image_end = (address + image.bytes.len() as u32).next_multiple_of(layout.section_alignment.get(LE));
    layout.size_of_image.set(LE, image_end);
    // Only drivers need one.
    layout.check_sum.set(LE, 0);
    overwrite(&mut file, headers_offset, bytes_of(&headers));
    Ok(file)
}

/// The template's list is made from the same directory as honkc's own, so it has the same order.
fn addresses(template: &[u8], sections: &SectionTable, image_base: u64) -> FxHashMap<&'static str, u64> {
    let list = sections.iter().find(|section| section.raw_name() == template::LIST_SECTION.as_bytes()).expect(VALID);
    let (words, _) = list.pe_data(template).expect(VALID).as_chunks();
    let names = [template::START_DISTANCE, template::HEADER_ROOM].into_iter().chain(directory::NAMES.iter().copied());
    names.zip(words).map(|(name, &word)| (name, u64::from_le_bytes(word) - image_base)).collect()
}
