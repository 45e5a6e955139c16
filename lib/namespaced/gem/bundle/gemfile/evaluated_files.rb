# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The files that a Gemfile is read from, on this machine or on another.
    module EvaluatedFiles
      class << self
        # The ProjectFiles +files+, and one for each file that an `eval_gemfile` among them names.
        def of(files)
          more = files.flat_map { |file| named_in(file).values }.uniq - files.map(&:path)
          more.empty? ? files : of(files + more.map { |path| ProjectFile.new(path) })
        end

        # The paths that +file+ evaluates, by line.
        def named_in(file)
          paths = file.code.words("eval_gemfile").to_h.transform_values do |(name)|
            File.expand_path(name.to_s, File.dirname(file.path))
          end
          paths.select { |_, path| File.file?(path) }
        end
      end
    end
  end
end
